#!/usr/bin/env node
// CommonJS, because starting Node's ES module loader would add a tenth to a short check.
require("../dist/cli.cjs");
