#Requires -Version 7
<#
.SYNOPSIS
Builds StableSim, tests it, reproduces the paper and runs every other experiment in experiments/.

.EXAMPLE
dotnet tool restore; dotnet pwsh run-all.ps1
#>
param(
    # Where the results go.
    [string] $Out = (Join-Path $PSScriptRoot 'results'),
    [switch] $SkipTests
)

$ErrorActionPreference = 'Stop'

function Invoke-Step([string] $Name, [string[]] $Arguments) {
    Write-Host "== $Name"
    & dotnet @Arguments
    if ($LASTEXITCODE -ne 0) {
        [Console]::Error.WriteLine("run-all: the step '$Name' failed with exit code $LASTEXITCODE.")
        exit $LASTEXITCODE
    }
}

$solution = Join-Path $PSScriptRoot 'Simulation.sln'
$tool = Join-Path $PSScriptRoot 'src/StableSim.Cli/bin/Release/net10.0/stablesim.dll'

# 'reproduce' runs the tables and figures, which the tool carries.
$others = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'experiments') -Filter '*.yaml' |
    Where-Object BaseName -NotMatch '^(table[1-4]|figure[12])$' | Sort-Object Name | ForEach-Object FullName

Invoke-Step 'Build' @('build', $solution, '-c', 'Release')
if (-not $SkipTests) {
    Invoke-Step 'Test' @('test', $solution, '-c', 'Release', '--no-build')
}
Invoke-Step 'Reproduce the paper' @($tool, 'reproduce', '--out', $Out)
Invoke-Step 'Run the other experiments' (@($tool, 'run') + $others + @('--out', $Out))
Write-Host "== Done. Each folder of $Out has a report.html."
