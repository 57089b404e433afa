"use strict";

// Runs the grammar through VS Code's own tokenizer, over the Java grammar that VS Code ships.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const test = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const FILES = {
  "source.delta": path.join(__dirname, "../syntaxes/delta.tmLanguage.json"),
  "source.java": path.join(__dirname, "../node_modules/tm-grammars/grammars/java.json"),
};

const grammar = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => (FILES[scope] ? JSON.parse(fs.readFileSync(FILES[scope], "utf8")) : null),
}).loadGrammar("source.delta");

/** Each expectation is a token's text and a scope that it has or, after `!`, lacks. */
async function check(text, expectations) {
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const result = (await grammar).tokenizeLine(line, state);
    state = result.ruleStack;
    tokens.push(...result.tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.join(" ")]));
  }
  for (const [word, scope] of Object.entries(expectations)) {
    const [, scopes] = tokens.find(([each]) => each.trim() === word) ?? tokens.find(([each]) => each.includes(word));
    assert.equal(scopes.includes(scope.replace("!", "")), !scope.startsWith("!"), `${word}: ${scopes}`);
  }
  assert.equal(state.depth, 1, "something is left open");
}

test("frontmatter ends at a fence of its own length", () =>
  check('#!/usr/bin/env deltalang\n// licence\n----\nedition = "25"\n---\n[dependencies]\n----\nint n = 1;', {
    "#!/usr/bin/env deltalang": "comment.line.shebang",
    edition: "property-name.toml",
    '"25"': "string.quoted.toml",
    dependencies: "entity.name.section",
    int: "storage.type.primitive.java",
  }));

test("a statement goes on after a comma, and ends with its line", () =>
  check('changed Cart.sum, retyped x to long,\n    reason design "why"\nint sum(long x) { return 1; }', {
    changed: "keyword.control.statement",
    "Cart.sum": "entity.name.function.unit",
    retyped: "keyword.other.detail",
    reason: "keyword.control.reason",
    design: "constant.language.kind",
    why: "string",
    return: "!meta.statement",
  }));

test("statements, clauses and upcoming stand in types too", () =>
  check(
    'interface Shape {\n  renamed size to area, reason "r"\n  upcoming double area();\n' +
      '  default void save() throws IOException needs files, env("HOME"?) { return; }\n}',
    {
      renamed: "keyword.control.statement",
      upcoming: "storage.modifier.upcoming",
      needs: "storage.modifier.needs",
      files: "support.constant.need",
      HOME: "string",
      return: "keyword.control.java",
    },
  ));

test("Delta's words stay usable as names", () =>
  check('void f(int needs, int upcoming) {\n  changed = true;\n  added x = null;\n  /*\n  moved a to b */\n}', {
    changed: "!meta.statement",
    added: "!meta.statement",
    moved: "!meta.statement",
    needs: "!storage.modifier",
    upcoming: "!storage.modifier",
  }));
