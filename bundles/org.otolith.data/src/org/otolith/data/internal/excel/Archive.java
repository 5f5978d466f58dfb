package org.otolith.data.internal.excel;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.data.DataFile;
import org.otolith.data.internal.TableLimits;
import org.xml.sax.SAXException;

/** The XML parts of a workbook, unpacked as they are read and never past the limit. */
final class Archive implements AutoCloseable {
  /** The parser holds a whole attribute or comment in memory, so one between tags is bounded. */
  private static final int LONGEST_RUN = 1 << 22;

  private final String name;
  private final ZipFile zip;
  private long unpacked;

  Archive(DataFile file) throws IOException {
    name = file.name();
    // Only the directory at a ZIP file's end is reliable, and only ZipFile reads that.
    Path copy = Files.createTempFile("otolith", ".xlsx");
    try (InputStream in = file.open()) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
      zip = new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
    } catch (IOException e) {
      Files.deleteIfExists(copy);
      throw e;
    }
  }

  boolean has(String part) {
    return entry(part) != null;
  }

  /** Names of parts ignore case, and some programs write them with backslashes or escapes. */
  private @Nullable ZipEntry entry(String part) {
    ZipEntry exact = zip.getEntry(part);
    if (exact != null) {
      return exact;
    }
    return zip.stream()
        .filter(entry -> key(entry.getName()).equals(key(part)))
        .findFirst()
        .orElse(null);
  }

  private static String key(String part) {
    return part.replace('\\', '/')
        .replace("%20", " ")
        .replaceFirst("^/", "")
        .toLowerCase(Locale.ROOT);
  }

  void parse(String part, PartHandler handler) throws IOException, SAXException {
    ZipEntry entry = entry(part);
    if (entry == null) {
      throw new IOException("it has no part " + part);
    }
    TableLimits.UNPACKED_BYTES.check(unpacked + entry.getSize(), name, 0);
    SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
    factory.setNamespaceAware(true);
    try (InputStream in = new Metered(zip.getInputStream(entry), handler)) {
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      SAXParser parser = factory.newSAXParser();
      // From Java 24 these count each &amp; against a limit of 100,000. Without a document type
      // nothing can expand, and the size of the whole is metered.
      parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      parser.parse(in, handler);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard feature", e);
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  /** Counts what is really unpacked, since the sizes that an archive states may be false. */
  private final class Metered extends FilterInputStream {
    private final PartHandler handler;
    private long elements;
    private long run;

    Metered(InputStream in, PartHandler handler) {
      super(in);
      this.handler = handler;
    }

    @Override
    public int read(byte @Nullable [] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      unpacked += count;
      TableLimits.UNPACKED_BYTES.check(unpacked, name, 0);
      run = handler.elements() == elements ? run + count : 0;
      elements = handler.elements();
      if (run > LONGEST_RUN) {
        throw new IOException("it holds an item of more than " + LONGEST_RUN + " bytes");
      }
      return count;
    }
  }
}
