; Vehicles carry orders from place to place, on open routes. Units are metres and seconds.
; A vehicle does one thing at a time: it is ready only between its actions.
(define (domain haulage)
  (:requirements :typing :fluents :durative-actions)
  (:types vehicle order place)
  (:predicates
    (way ?from ?to - place)
    (stands ?v - vehicle ?p - place)
    (ready ?v - vehicle)
    (may-serve ?v - vehicle ?o - order)
    (waits ?o - order ?p - place)
    (bound-for ?o - order ?p - place)
    (carries ?v - vehicle ?o - order)
    (delivered ?o - order))
  (:functions
    (metres ?from ?to - place)
    (speed ?v - vehicle)
    (performance ?v - vehicle)
    (room ?v - vehicle)
    (charge ?v - vehicle)
    (charge-floor ?v - vehicle)
    (drain-per-metre ?v - vehicle)
    (weight ?o - order)
    (loading-seconds ?o - order)
    (unloading-seconds ?o - order)
    (metres-driven)
    (seconds-driven))

  ; The charge must still be at or above the floor on arrival.
  (:durative-action drive
    :parameters (?v - vehicle ?from ?to - place)
    :duration (= ?duration
      (/ (metres ?from ?to) (* (speed ?v) (* (performance ?v) (performance ?v)))))
    :condition (and
      (at start (ready ?v))
      (at start (stands ?v ?from))
      (at start (way ?from ?to))
      (at start (>= (- (charge ?v) (* (drain-per-metre ?v) (metres ?from ?to))) (charge-floor ?v))))
    :effect (and
      (at start (not (ready ?v)))
      (at start (not (stands ?v ?from)))
      (at end (decrease (charge ?v) (* (drain-per-metre ?v) (metres ?from ?to))))
      (at end (increase (metres-driven) (metres ?from ?to)))
      (at end (increase (seconds-driven) ?duration))
      (at end (stands ?v ?to))
      (at end (ready ?v))))

  (:durative-action load
    :parameters (?v - vehicle ?o - order ?p - place)
    :duration (= ?duration (loading-seconds ?o))
    :condition (and
      (at start (ready ?v))
      (at start (stands ?v ?p))
      (at start (waits ?o ?p))
      (at start (may-serve ?v ?o))
      (at start (>= (room ?v) (weight ?o))))
    :effect (and
      (at start (not (ready ?v)))
      (at start (not (waits ?o ?p)))
      (at start (decrease (room ?v) (weight ?o)))
      (at end (carries ?v ?o))
      (at end (ready ?v))))

  (:durative-action unload
    :parameters (?v - vehicle ?o - order ?p - place)
    :duration (= ?duration (unloading-seconds ?o))
    :condition (and
      (at start (ready ?v))
      (at start (stands ?v ?p))
      (at start (carries ?v ?o))
      (at start (bound-for ?o ?p)))
    :effect (and
      (at start (not (ready ?v)))
      (at start (not (carries ?v ?o)))
      (at end (increase (room ?v) (weight ?o)))
      (at end (delivered ?o))
      (at end (ready ?v)))))
