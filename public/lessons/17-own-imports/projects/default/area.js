export default (side) => side * side;
export const unit = "m²";
