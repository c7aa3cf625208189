@echo off
rem Runs Quadfield from an unpacked archive.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

rem The JVM refuses two collectors, so ours is only a default.
set COLLECTOR="@%LIB%\collector.options"
set JAVA_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set COLLECTOR=

"%JAVA%" "@%LIB%\jvm.options" "@%LIB%\compiler.options" %COLLECTOR% %JAVA_OPTS% -jar "%LIB%\quadfield.jar" %*
exit /b %ERRORLEVEL%
