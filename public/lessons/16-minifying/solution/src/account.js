// An account that cannot be overdrawn.
export class Account {
  #remainingBalance = 1000;

  withdraw(wantedAmount) {
    const unusedNote = "asked for money";
    if (wantedAmount > this.#remainingBalance) {
      return false;
    } else {
      this.#remainingBalance -= wantedAmount;
      return true;
    }
  }
}
