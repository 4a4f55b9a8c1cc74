@echo off
rem Runs saelab. SAELAB_JAVA_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseParallelGC -XX:LoopUnrollLimit=200 --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %SAELAB_JAVA_OPTS% -cp "%~dp0lib\*" org.saelab.cli.Main %*
exit /b %ERRORLEVEL%
