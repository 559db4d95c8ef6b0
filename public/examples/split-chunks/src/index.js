async function visit() {
  const orders = await import(
    /* webpackChunkName: "orders" */ "./orders.js"
  );
  console.log(orders.page);

  const stock = await import(
    /* webpackChunkName: "stock" */ "./stock.js"
  );
  console.log(stock.page);
}

visit();
