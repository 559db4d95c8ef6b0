let count = 0;

function add() {
  count += 1;
}

module.exports = { count, add };
