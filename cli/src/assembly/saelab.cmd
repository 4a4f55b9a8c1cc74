@echo off
rem Runs saelab. SAELAB_JAVA_OPTS adds options for the JVM, such as -Xmx4g.
rem SAELAB_CLASSPATH adds jars with methods of your own, separated by semicolons.
setlocal
set "EXTRA="
if defined SAELAB_CLASSPATH set "EXTRA=;%SAELAB_CLASSPATH%"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0config\jvm.options" %SAELAB_JAVA_OPTS% -cp "%~dp0lib\*%EXTRA%" org.saelab.cli.Main %*
exit /b %ERRORLEVEL%
