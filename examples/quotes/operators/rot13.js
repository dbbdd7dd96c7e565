// A module that any project can use: import { qrot13 } from "./rot13.js" with { quote: "q" };
import { quote } from "funq";

export quote qrot13(text: string) is q {
  return text.replace(/[a-z]/gi, (letter) => {
    const shift = letter.toLowerCase() < "n" ? 13 : -13;
    return String.fromCharCode(letter.charCodeAt(0) + shift);
  });
}
