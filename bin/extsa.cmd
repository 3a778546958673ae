@echo off
rem Starts extsa in a JVM sized from --mem. In a checkout, run "mvn package" first.
setlocal DisableDelayedExpansion

set "jar=%~dp0..\extsa.jar"
if not exist "%jar%" set "jar=%~dp0..\cli\target\extsa.jar"
if not exist "%jar%" (
  echo extsa: the jar is missing; build it with: mvn package 1>&2
  exit /b 1
)
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"

rem These variables could override the heap or the collector. Only their properties are passed on.
set EXTSA_INHERITED_OPTIONS=%JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%
set "JAVA_TOOL_OPTIONS="
set "JDK_JAVA_OPTIONS="
set "_JAVA_OPTIONS="

rem Java gets its arguments through the ANSI code page, and the environment as it is.
set EXTSA_ARGUMENTS=%*

set "flags=%TEMP%\extsa-%RANDOM%-%RANDOM%-%TIME:~-2%.flags"
"%java%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:MaxRAMPercentage=50 -XX:MinRAMPercentage=50 ^
  -Xlog:disable -cp "%jar%" org.extsa.internal.cli.JvmFlags %* <nul >"%flags%.all" 2>nul
if errorlevel 1 (
  del "%flags%.all"
  echo extsa: Java could not start; install Java 17 or newer, or set JAVA_HOME 1>&2
  exit /b 1
)
rem The first line names a class archive, which this launcher does not keep.
findstr /b /c:"-" "%flags%.all" >"%flags%"
del "%flags%.all"

"%java%" -Xlog:disable "@%flags%" %EXTSA_JAVA_OPTS% -jar "%jar%" %*
set "status=%errorlevel%"
del "%flags%"
exit /b %status%
