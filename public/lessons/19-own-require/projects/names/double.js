const secret = 2;

export default (number) => number * secret;
