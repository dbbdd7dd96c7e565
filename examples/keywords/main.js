import { method, role } from "funq";
import { action, check, https, suite, unless } from "my-keywords";
import { journal } from "./journal.js";

class Account {
  balance = 0;

  action deposit(amount: number where amount > 0) {
    unless (amount < 1000) {
      throw new RangeError("too much at once");
    }
    me.balance += amount;
  }
}

class Bank {
  account = new Account();
  home = https://example.org/bank?lang=en;

  close() {
    console.log(`  closed with ${this.account.balance}`);
  }
}

role Audited {
  method lastEntry() {
    return journal.at(-1);
  }
}

suite Deposits extends Bank with Audited is slow {
  test "add up" (bank: Bank & Audited) {
    bank.account.deposit(40);
    bank.account.deposit(2);
    check bank.account.balance is 42 and bank.lastEntry() is "end deposit";
  }

  test "know their bank" ({ home }) {
    check home.host is "example.org";
  }

  test "fail with their own words" {
    check journal.length is 0;
  }
}
