// The handlers of a small shop. Their signatures are all the validation that there is.
import { fun, subset, Int } from "funq";

subset Sku of string where /^[A-Z]{3}-\d+$/.test(it);
subset Quantity of Int where it > 0 && it <= 100;

interface Order {
  customer: string;
  items: { sku: Sku; qty: Quantity }[];
  shipping?: "standard" | "express";
}

const orders: Order[] = [];

export fun placeOrder(order: Order where order.items.length > 0): { id: Int } {
  return { id: orders.push(order) };
}

export fun listOrders(:customer?: string, :limit: Int is coerce where limit > 0 = 20): Order[] {
  return orders.filter((order) => !customer || order.customer === customer).slice(0, limit);
}
