export function startPackages(): void {}
