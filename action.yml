name: swaplint
description: Finds swapchain mistakes in recorded Vulkan traces, with annotations and a job summary.
branding:
  icon: layers
  color: red

inputs:
  paths:
    description: Files, folders or globs to check, one on each line.
    default: .
  config:
    description: The config file. The default is the nearest swaplint.yaml.
  baseline:
    description: The file of known findings.
  fail-on:
    description: The least severity that fails the step (error, warning, note or never).
  sarif:
    description: Also write a SARIF report to this file.
  args:
    description: More options for `swaplint check`, one on each line, such as --require-frames=100.

runs:
  using: composite
  steps:
    - name: Build swaplint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run bundle
    - name: Check the traces
      shell: bash
      # Inputs reach the script through the environment only, so that none of them can become code.
      env:
        SWAPLINT_HOME: ${{ github.action_path }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF: ${{ inputs.sarif }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        args=(--format github)
        add_lines() {
          while read -r line; do
            line=${line%$'\r'}
            if [[ $line ]]; then args+=("$line"); fi
          done <<<"$1"
        }
        if [[ $GITHUB_STEP_SUMMARY ]]; then args+=("--output=markdown=$GITHUB_STEP_SUMMARY"); fi
        if [[ $INPUT_CONFIG ]]; then args+=("--config=$INPUT_CONFIG"); fi
        if [[ $INPUT_BASELINE ]]; then args+=("--baseline=$INPUT_BASELINE"); fi
        if [[ $INPUT_FAIL_ON ]]; then args+=("--fail-on=$INPUT_FAIL_ON"); fi
        if [[ $INPUT_SARIF ]]; then args+=("--output=sarif=$INPUT_SARIF"); fi
        add_lines "$INPUT_ARGS"
        args+=(--)
        add_lines "$INPUT_PATHS"
        node "$SWAPLINT_HOME/bin/swaplint.js" check "${args[@]}"
