@echo off
rem The Otolith command line. Settings: JAVA_HOME, OTOLITH_OPTS, OTOLITH_PLUGINS, OTOLITH_CACHE.
setlocal
for %%D in ("%~dp0..") do set "OTOLITH_HOME=%%~fD"
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined OTOLITH_CACHE set "OTOLITH_CACHE=%LOCALAPPDATA%\Otolith\cache"
for %%J in ("%OTOLITH_HOME%\plugins\org.eclipse.osgi_*.jar") do set "EQUINOX=%%~fJ"
for %%J in ("%OTOLITH_HOME%\plugins\org.otolith.launch_*.jar") do set "LAUNCH=%%~fJ"

"%JAVA%" -XX:+UseSerialGC -Xms192m -Xmn96m -XX:MaxRAMPercentage=75 -Xss8m -Dfile.encoding=UTF-8 ^
  -Djava.awt.headless=true %OTOLITH_OPTS% ^
  "-Dotolith.home=%OTOLITH_HOME%" "-Dotolith.cache=%OTOLITH_CACHE%" ^
  -cp "%EQUINOX%;%LAUNCH%" org.otolith.launch.boot.Boot %*
exit /b %ERRORLEVEL%
