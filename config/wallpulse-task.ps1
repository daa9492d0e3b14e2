# Registers a Windows task that logs one site from start-up, with nobody signed in. See docs/install.md.
#Requires -RunAsAdministrator
param(
    [Parameter(Mandatory)] [string] $Python,  # python.exe of the environment that has wallpulse
    [Parameter(Mandatory)] [string] $Site,
    [string] $Name = "wallpulse",
    [string] $User = [Security.Principal.WindowsIdentity]::GetCurrent().Name
)
$ErrorActionPreference = "Stop"
$Python = (Resolve-Path -LiteralPath $Python).ProviderPath
$Site = (Resolve-Path -LiteralPath $Site).ProviderPath

$action = New-ScheduledTaskAction -Execute $Python -Argument "-m wallpulse run `"$Site`"" `
    -WorkingDirectory ([IO.Path]::GetDirectoryName($Site))
# The second trigger brings back a daemon that has ended. It is ignored while one runs.
$triggers = @(
    (New-ScheduledTaskTrigger -AtStartup),
    (New-ScheduledTaskTrigger -Once -At (Get-Date) -RepetitionInterval (New-TimeSpan -Minutes 1))
)
# By default Windows would end the task after three days, or on battery power.
$settings = New-ScheduledTaskSettingsSet -ExecutionTimeLimit ([TimeSpan]::Zero) -MultipleInstances IgnoreNew `
    -AllowStartIfOnBatteries -DontStopIfGoingOnBatteries -StartWhenAvailable -Priority 5
$principal = New-ScheduledTaskPrincipal -UserId $User -LogonType S4U -RunLevel Limited

Register-ScheduledTask -TaskName $Name -Action $action -Trigger $triggers -Settings $settings `
    -Principal $principal -Description "Logs $Site" -Force | Out-Null
Start-ScheduledTask -TaskName $Name
Write-Host "The task '$Name' is running. Look at it with: wallpulse status `"$Site`""
