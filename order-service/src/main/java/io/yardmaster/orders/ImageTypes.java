package io.yardmaster.orders;

import io.quarkus.runtime.annotations.RegisterForReflection;
import io.yardmaster.model.trace.Trace;
import io.yardmaster.model.trace.TraceRecorder;
import io.yardmaster.orders.book.Fleet;
import io.yardmaster.orders.book.FleetChanges;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.SiteRun;
import io.yardmaster.orders.book.StatusChange;
import io.yardmaster.orders.book.Summary;
import io.yardmaster.orders.book.TrackedOrder;
import io.yardmaster.orders.fleet.SiteEvent;
import io.yardmaster.path.RouteQuery;

/**
 * What Jackson reads or writes here, for a native image. Quarkus itself registers the types that a
 * resource declares as its answer.
 */
@RegisterForReflection(
    targets = {
      Fleet.class,
      FleetChanges.Added.class,
      Intake.Taken.class,
      RouteQuery.class,
      SiteEvent.class,
      SiteRun.class,
      StatusChange.class,
      Summary.class,
      Trace.class,
      TraceRecorder.Unfinished.class,
      TrackedOrder.class
    },
    registerFullHierarchy = true)
final class ImageTypes {}
