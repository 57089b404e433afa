#!/bin/sh
# Tests the grammar and builds target/delta.vsix. It needs Node.js 20 or newer, with npm.
set -eu
CDPATH='' cd -P -- "$(dirname -- "$0")"
command -v npm >/dev/null || {
    echo 'package.sh: packaging the extension needs npm, which comes with Node.js' >&2
    exit 1
}
target=$(cd ../.. && pwd)/target
# Built in a copy, so that nothing that npm fetches lands among the sources.
mkdir -p "$target/vscode"
rm -rf "$target/vscode/syntaxes" "$target/vscode/test"
cp -R ./*.js ./*.json README.md syntaxes test "$target/vscode"
cd "$target/vscode"
npm install --no-package-lock --no-audit --no-fund --loglevel=error
node --test --test-reporter=dot test/grammar.test.js
npx --no -- esbuild extension.js --bundle --platform=node --external:vscode --outfile=out/extension.js --log-level=warning
npx --no -- vsce package --no-dependencies --allow-missing-repository --skip-license --out "$target/delta.vsix"
