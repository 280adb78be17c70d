// Builds the package when it is installed from Git, or packed. Plain JavaScript, since tsx may not be installed yet.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

// Settings of the outer npm, such as --global, must not reach the inner one.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|dry_run)$/i.test(name)),
);
const npm = (...args) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { env, stdio: ["ignore", 2, 2] });

const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copies } = process.env;
if (fromGit && global === "true" && copies !== "true") {
  // npm would report success, and leave a link to its temporary clone.
  console.error("To install swaplint globally from Git, add --install-links to the npm command.");
  process.exit(1);
}

// A global install runs this without having installed the build tools.
if (!existsSync("node_modules/tsx")) npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
npm("run", "build");
