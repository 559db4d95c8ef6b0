// Turns Glasspack's options into webpack's. Most are the same; this adds what Glasspack does by default.
const { resolve } = require("node:path");
const { DefinePlugin } = require("webpack");
const htmlPlugin = require("./html-plugin.cjs");

const ASSETS =
  /\.(a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[to]tf|eot|mp[34]|webm|ogg|wav|flac|aac|m4a|mov|pdf)$/i;
const EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".tsx", ".mts", ".cts", ".json"];
const CONDITIONS = ["test", "include", "exclude", "resource", "issuer"];

const isPlain = (value) => value?.constructor === Object;

function merge(under, over) {
  if (!isPlain(under) || !isPlain(over)) return over ?? under;
  const merged = Object.entries(over).map(([key, value]) => [
    key,
    key === "entry" ? value : merge(under[key], value),
  ]);
  return { ...under, ...Object.fromEntries(merged) };
}

/** webpack wants absolute paths where Glasspack also takes relative ones. */
function absolute(context, value) {
  if (typeof value === "string") return resolve(context, value);
  if (Array.isArray(value)) return value.map((item) => absolute(context, item));
  return isPlain(value) ? mapValues(value, (item) => absolute(context, item)) : value;
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

function toRule(context, rule) {
  if (!isPlain(rule)) return rule;
  return mapValues(rule, (value, key) => {
    if (key === "rules" || key === "oneOf") return value.map((inner) => toRule(context, inner));
    return CONDITIONS.includes(key) ? absolute(context, value) : value;
  });
}

function hasRuleFor(rules, path) {
  return rules.some(
    (rule) =>
      (rule?.test instanceof RegExp && path.search(rule.test) >= 0) || hasRuleFor(rule?.oneOf ?? [], path),
  );
}

/** Each layer of options overrides those before it. */
module.exports = function toWebpack(root, ...layers) {
  const defaults = { mode: "development", devtool: false, resolve: { extensions: EXTENSIONS } };
  const { define, hot: _hot, trace: _trace, configFile: _file, ...config } = layers.reduce(merge, defaults);
  const { runtime: _runtime, html = "auto", ...output } = config.output ?? {};
  const context = resolve(root, config.context ?? ".");
  const es5 = [config.target].flat().includes("es5");
  const rules = (config.module?.rules ?? []).map((rule) => toRule(context, rule));
  const toAlias = (to) =>
    Array.isArray(to) ? to.map(toAlias) : /^\.\.?(\/|$)/.test(to) ? resolve(context, to) : to;
  const alias = isPlain(config.resolve.alias)
    ? mapValues(config.resolve.alias, toAlias)
    : config.resolve.alias;

  return {
    ...config,
    context,
    target: config.target === "es5" ? ["web", "es5"] : config.target,
    output: { ...output, path: resolve(context, output.path ?? "dist") },
    resolve: { ...config.resolve, alias },
    experiments: { typescript: false, ...config.experiments },
    module: {
      ...config.module,
      rules: [
        { test: /\.m?js$/, resolve: { fullySpecified: false } },
        {
          test: /\.[cm]?tsx?$/,
          resolve: {
            extensionAlias: {
              ".js": [".js", ".ts", ".tsx"],
              ".mjs": [".mjs", ".mts"],
              ".cjs": [".cjs", ".cts"],
            },
          },
        },
        {
          test: (path) => ASSETS.test(path) && !hasRuleFor(rules, path),
          dependency: { not: "url" },
          type: "asset/resource",
        },
        {
          test: es5 ? /\.[cm]?[jt]sx?$/ : /\.([cm]?ts|[jt]sx)$/,
          loader: require.resolve("./babel-loader.cjs"),
          options: { es5 },
        },
        ...rules,
      ],
    },
    plugins: [
      ...(config.plugins ?? []),
      define && new DefinePlugin(define),
      html && htmlPlugin(html === true),
    ],
  };
};
