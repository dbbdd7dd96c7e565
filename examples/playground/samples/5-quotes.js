// Quote operators
import { quote, qw, qr } from "funq";

const days = qw[Mon Tue Wed Thu Fri];
console.log(days);

// A string that goes into qr matches literally.
const version = "1.2";
console.log(qr{^v${version}$}.test("v1x2"));

// An operator of your own is a function.
quote qurl(text) is q {
  return new URL(text);
}
console.log(qurl(https://example.org/a?b=c).host);

// With `tag`, values stay apart from the text.
quote qsql(strings, ...values) is tag {
  return { text: strings.join("?"), values };
}
console.log(qsql{select * where day = ${days[0]}});
