package io.yardmaster.tactical;

import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects forecasts, and passes one on only when it has really changed. */
public final class ForecastFeed {
  private static final double NOTABLE_SECONDS = 2;

  private final Map<String, Forecast> told = new HashMap<>();
  private final List<Forecast> news = new ArrayList<>();

  public void tell(Forecast forecast) {
    Forecast old = told.get(forecast.order());
    if (old == null
        || !Objects.equals(old.vehicle(), forecast.vehicle())
        || !Objects.equals(old.reason(), forecast.reason())
        || differ(old.eta(), forecast.eta())) {
      told.put(forecast.order(), forecast);
      news.add(forecast);
    }
  }

  private static boolean differ(@Nullable Double one, @Nullable Double other) {
    return (one == null || other == null)
        ? !Objects.equals(one, other)
        : Math.abs(one - other) >= NOTABLE_SECONDS;
  }

  public void forget(String order) {
    told.remove(order);
  }

  public void publish(double now, Consumer<Message> out) {
    if (!news.isEmpty()) {
      out.accept(new Message.Forecasts(now, List.copyOf(news)));
      news.clear();
    }
  }
}
