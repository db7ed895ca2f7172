package io.yardmaster.orders.store;

import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Delivery;
import io.yardmaster.orders.book.SiteRun;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Sums of deliveries, which cost the same to read however many orders there have been. */
@Singleton
public final class Figures {
  /** The deliveries from one time until the next point's. Times are in seconds. */
  public record Point(
      long from, long delivered, long late, double tardiness, double meanServiceTime) {}

  /** Points of {@code step} seconds each, oldest first. The last one holds {@code at}. */
  public record Series(double at, int step, List<Point> points) {}

  /** The shortest step, of which any other is a multiple. */
  public static final int PERIOD_SECONDS = 10;

  private static final double BUCKET_WIDTH = Math.log(1.01);

  private static final String ADD =
      """
      with delivery as (
        select * from unnest($2::bigint[], $3::integer[], $4::float8[], $5::float8[])
          as given(period, bucket, service_time, tardiness)),
      counted as (
        insert into site_service_time as kept
        select $1::text, bucket, count(*), max(service_time) from delivery group by bucket
        on conflict (site, bucket) do update set orders = kept.orders + excluded.orders,
          longest = greatest(kept.longest, excluded.longest))
      insert into site_period as kept (site, period, delivered, late, tardiness, service_time)
      select $1::text, period, count(*), count(*) filter (where tardiness > 0),
        sum(tardiness), sum(service_time)
      from delivery group by period
      on conflict (site, period) do update set delivered = kept.delivered + excluded.delivered,
        late = kept.late + excluded.late, tardiness = kept.tardiness + excluded.tardiness,
        service_time = kept.service_time + excluded.service_time
      """;

  private static final String P95 =
      """
      select coalesce(max(longest), 0) from (
        select longest, sum(orders) over (order by bucket desc) as from_top, sum(orders) over () as total
        from site_service_time where site = $1) ranked
      where from_top > floor(total / 20)
      """;

  private static final String POINTS =
      """
      select cast(json_build_object('from', point * $3, 'delivered', sum(delivered), 'late', sum(late),
        'tardiness', round(cast(sum(tardiness) as numeric), 3),
        'meanServiceTime', round(cast(sum(service_time) / sum(delivered) as numeric), 3)) as text)
      from (select *, period / $2 as point from site_period where site = $1 and period >= $4) periods
      group by point
      """;

  private final Database database;
  private final Layouts layouts;

  Figures(Database database, Layouts layouts) {
    this.database = database;
    this.layouts = layouts;
  }

  /** Within a transaction. */
  static Uni<Integer> add(String site, List<Delivery> deliveries) {
    return Sql.update(
        ADD,
        site,
        deliveries.stream().map(each -> (long) (each.at() / PERIOD_SECONDS)).toArray(Long[]::new),
        deliveries.stream().map(each -> bucket(each.serviceTime())).toArray(Integer[]::new),
        deliveries.stream().map(Delivery::serviceTime).toArray(Double[]::new),
        deliveries.stream().map(Delivery::tardiness).toArray(Double[]::new));
  }

  private static int bucket(double serviceTime) {
    return (int) Math.floor(Math.log(Math.max(serviceTime, 1e-4)) / BUCKET_WIDTH);
  }

  /**
   * Within a session: the longest time in the bucket of the nearest rank, so at most 1% above it.
   */
  static Uni<Double> p95ServiceTime(String site) {
    return Sql.list(Double.class, P95, site).map(one -> one.get(0));
  }

  /** Up to this many points, of which none is from before the site began. */
  public Uni<Series> series(String site, int step, int count) {
    return layouts
        .of(site)
        .chain(
            () ->
                database.read(
                    () -> RunRow.load(site).chain(run -> series(site, run, step, count))));
  }

  private static Uni<Series> series(String site, SiteRun run, int step, int count) {
    double now = run.timeAt(System.currentTimeMillis());
    long last = (long) (now / step);
    long first = Math.max(0, last - count + 1);
    long periods = step / PERIOD_SECONDS;
    return Sql.list(String.class, POINTS, site, periods, (long) step, first * periods)
        .map(
            documents -> {
              Map<Long, Point> found = new HashMap<>();
              Documents.readAll(documents, Point.class)
                  .forEach(point -> found.put(point.from(), point));
              List<Point> points =
                  LongStream.rangeClosed(first, last)
                      .mapToObj(
                          point ->
                              found.getOrDefault(point * step, new Point(point * step, 0, 0, 0, 0)))
                      .toList();
              return new Series(now, step, points);
            });
  }
}
