export let degrees = 20;

export function warm() {
  degrees = 180;
}

export default "an oven";
