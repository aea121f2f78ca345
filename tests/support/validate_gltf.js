// Prints each error that the Khronos validator finds in the given files, and fails if there is any.
const fs = require("node:fs/promises");
const path = require("node:path");
const validator = require(process.env.DIORAMA_GLTF_VALIDATOR);

/** @param {string[]} files */
async function validate(files) {
  for (const file of files) {
    const report = await validator.validateBytes(await fs.readFile(file), {
      maxIssues: 0,
      externalResourceFunction: (/** @type {string} */ uri) =>
        fs.readFile(path.join(path.dirname(file), decodeURIComponent(uri))),
    });
    for (const issue of report.issues.messages) {
      if (issue.severity === 0) {
        console.log(`${file}: ${issue.pointer}: ${issue.message}`);
        process.exitCode = 1;
      }
    }
  }
}

validate(process.argv.slice(2));
