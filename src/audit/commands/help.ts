export const HELP = `Usage: fallible audit [PATH...] [options]
       fallible throws FILE[:FUNCTION|:LINE] [options]
       fallible rules
       fallible explain RULE

fallible audit finds where JavaScript, TypeScript, Vue, Svelte and Astro files
lose errors. It needs no configuration and runs none of the project's code.

  --preset NAME          bugs, recommended (the default) or strict
  --rule NAME            run only this rule; can be repeated
  --ignore GLOB          leave these files out; can be repeated
  --config FILE          in place of the nearest fallible.config.json
  --since REF            report only what is new since the merge base with REF
  --fix                  apply the fixes that are safe
  --format NAME          text (the default), line, json, sarif, github or html
  --output FILE          write the report there, not to standard output
  --max-findings N       exit with 0 for up to N findings (default: 0)
  --write-baseline FILE  record today's findings, and exit with 0
  --baseline FILE        report, and fail on, only the findings that are new
  --prune-baseline       with --baseline, drop from it what is fixed
  --cache                audit again only what a change can affect
  --cache-location FILE  where the cache is kept (default: .fallible-cache)
  --threads N            how many threads audit (default: up to one per core)
  --no-error-on-unmatched-pattern
                         pass over missing paths, and exit with 0 for no files

fallible throws tells what can go wrong in each exported function and route:
every throw with its message and place, and the outside work that can fail.
Name one as FILE:launch, FILE:42 or "FILE:POST /rockets".

  --all                  cut nothing short
  --config FILE          the audit's JSON, for settings.fallible.throwing
  --format NAME          text (the default) or json
  --output FILE          write the answer there, not to standard output

fallible rules lists the rules. fallible explain shows one rule's page: what it
finds, why that matters, and examples.

  -h, --help             show this help
  -v, --version          show the version

Exit codes: 0 clean, 1 findings, 2 the job could not be done, or not all of it.`;
