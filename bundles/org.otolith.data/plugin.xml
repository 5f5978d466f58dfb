<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.dataReaders">
    <reader id="excel" name="Excel workbook" class="org.otolith.data.internal.excel.WorkbookReader">
      <description>One sheet of an .xlsx or .xlsm workbook, with numbers stored as numbers or as text.</description>
    </reader>
    <reader id="lowestoft" name="Lowestoft file" class="org.otolith.data.internal.lowestoft.LowestoftReader">
      <description>The input files of ICES stock assessments: values by year and age, and surveys with effort and timing.</description>
    </reader>
    <reader id="delimited" name="Delimited text" class="org.otolith.data.internal.text.DelimitedReader">
      <description>Text with commas, semicolons, tabs or spaces between its fields, as spreadsheets and R save it.</description>
    </reader>
  </extension>
</plugin>
