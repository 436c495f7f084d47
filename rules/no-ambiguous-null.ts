import { ambiguityOf } from "../src/checks/no-ambiguous-null/ambiguity.js";
import { placeOf } from "../src/evidence/witness.js";
import { namedForm } from "../src/failure/probes.js";
import { analysisOf } from "../src/plugin/context.js";
import { createRule } from "../src/plugin/create-rule.js";
import { firstLineOf, functionNameOf } from "../src/plugin/locations.js";
import { nameNodeOf } from "../src/syntax/names.js";
import type { FunctionNode } from "../src/syntax/nodes.js";

export default createRule<"ambiguous">({
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow one absent value that stands for an error and for several other things",
      rationale:
        "An absent value suits one simple way to fail. When it stands for many, the caller cannot tell what is missing from what is broken.",
      preset: "strict",
    },
    schema: [],
    messages: {
      ambiguous:
        "This function gives nothing for a caught error (line {{caught}}) and for {{count}} other reasons (from line {{first}}), so its caller cannot tell them apart. Let the error through, or return a result that says why.",
    },
  },
  create(context) {
    function check(fn: FunctionNode): void {
      const analysis = analysisOf(context);
      const { tree } = analysis;
      const ambiguity = ambiguityOf(tree, fn);
      if (!ambiguity) return;
      const { caught, others } = ambiguity;
      const trace = [
        placeOf(analysis, caught, "Nothing is given for an error"),
        ...others.map((other) => placeOf(analysis, other, "Nothing is given for another reason")),
      ];
      const name = nameNodeOf(namedForm(fn));
      context.report({
        witness: { grade: "style", trace },
        loc: name ? firstLineOf(context, name) : functionNameOf(context, fn),
        messageId: "ambiguous",
        data: { caught: tree.lineOf(caught), count: others.length, first: tree.lineOf(others[0] ?? fn) },
      });
    }

    return { FunctionDeclaration: check, FunctionExpression: check, ArrowFunctionExpression: check };
  },
});
