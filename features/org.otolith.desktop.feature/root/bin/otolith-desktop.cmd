@echo off
rem Opens the workbench. Settings: JAVA_HOME, OTOLITH_OPTS, OTOLITH_PLUGINS.
setlocal
for %%D in ("%~dp0..") do set "OTOLITH_HOME=%%~fD"
set "JAVA=javaw"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\javaw.exe" set "JAVA=%JAVA_HOME%\bin\javaw.exe"
for %%J in ("%OTOLITH_HOME%\plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%~fJ"

start "Otolith" "%JAVA%" -XX:MaxRAMPercentage=75 -Xss8m -Dfile.encoding=UTF-8 %OTOLITH_OPTS% ^
  "-Dotolith.home=%OTOLITH_HOME%" "-Dotolith.examples=%OTOLITH_HOME%\examples" ^
  -jar "%LAUNCHER%" -nosplash %*
