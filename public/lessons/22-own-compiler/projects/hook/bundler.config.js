const footer = {
  apply(compiler) {
    compiler.hooks.emit.push((compilation) => {
      const names = [compiler, compilation].map(({ constructor }) => constructor.name);
      const line = `a ${names[0]} made a ${names[1]} of ${compilation.modules.size} module`;
      compilation.assets["main.js"] += `\n;console.log("${line}");`;
    });
  },
};

export default { plugins: [footer] };
