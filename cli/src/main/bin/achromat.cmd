@echo off
rem Starts achromat. ACHROMAT_OPTS holds further options for Java, such as -Xmx16g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not exist "%JAVA%" set "JAVA=java"
if "%JAVA%"=="java" (where java >nul 2>nul || goto nojava)

"%JAVA%" "@%~dp0..\lib\java.options" %ACHROMAT_OPTS% -cp "%~dp0..\lib\*" achromat.cli.internal.Main %*
exit /b %ERRORLEVEL%

:nojava
echo achromat: Java 17 or newer is needed 1>&2
exit /b 1
