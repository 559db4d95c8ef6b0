// This file runs in the compiler's worker.
export default {
  plugins: [
    {
      apply({ hooks }) {
        hooks.done.tap("Wave", () => {});
      },
    },
  ],
};
