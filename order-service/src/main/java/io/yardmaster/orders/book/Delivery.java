package io.yardmaster.orders.book;

/** An order was finished at this time. All three are seconds of the site's clock. */
public record Delivery(double at, double serviceTime, double tardiness) {}
