import { quote } from "funq";

/** The text at a URL. */
export async quote qh(url: string) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.text();
}
