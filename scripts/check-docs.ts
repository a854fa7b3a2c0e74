import { readdirSync } from "node:fs"
import { join } from "node:path"
import { checkDocs } from "./docRules.ts"
import { checkout, filesUnder, report } from "./problems.ts"

const sources = readdirSync(join(checkout, "packages")).flatMap((name) =>
  filesUnder(join(checkout, "packages", name, "src"), ".ts")
)
const named = process.argv.slice(2)
const pages =
  named.length > 0 ? named : [join(checkout, "README.md"), ...filesUnder(join(checkout, "docs"), ".md"), ...sources]

report("Docs", checkDocs(pages))
