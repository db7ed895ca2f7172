# The bodies that are read by hand. The rest of /q/openapi is generated from the resources.
openapi: 3.1.0
info:
  title: Yardmaster
  version: "1"
  description: Units are metres and seconds. Every error is an RFC 9457 problem document.
# A service on loopback may be run without keys.
security: [{bearer: []}, {}]
paths:
  /v1/me:
    get:
      summary: Tell the caller's role
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                properties:
                  role: {enum: [viewer, operator]}
                  authentication: {enum: [none, keys, oidc]}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: A key or an OIDC access token. GET needs the role viewer, and all else operator.
  schemas:
    Time:
      description: Seconds on the site's clock, or an RFC 3339 timestamp
      oneOf: [{type: number, minimum: 0}, {type: string, format: date-time}]
    SiteHealth:
      type: object
      required: [status, faults]
      properties:
        status: {enum: [ok, failed]}
        faults:
          type: array
          items:
            type: object
            properties:
              service: {type: string}
              cause: {type: string}
              time: {type: string, format: date-time}
    StopFields:
      type: object
      properties:
        node: {type: string, description: "A node, or else a station"}
        earliest: {$ref: "#/components/schemas/Time"}
        latest: {$ref: "#/components/schemas/Time"}
        duration: {type: number, default: 0}
        parameters: {type: object, maxProperties: 32, description: For the vehicle's action}
    ListedStop:
      allOf: [{$ref: "#/components/schemas/StopFields"}]
      required: [kind, node]
      properties:
        kind: {enum: [pickup, delivery, visit]}
        load: {type: number, default: 1, description: For a pickup or delivery}
    OrderFields:
      type: object
      properties:
        id: {type: string, maxLength: 200}
        site: {type: string, description: "If given, it must be the site in the path"}
        release: {$ref: "#/components/schemas/Time"}
        pickup: {$ref: "#/components/schemas/StopFields"}
        delivery: {$ref: "#/components/schemas/StopFields"}
        visit: {$ref: "#/components/schemas/StopFields"}
        load: {type: number, default: 1}
        stops:
          description: In place of pickup, delivery, visit and load
          type: array
          minItems: 1
          maxItems: 100
          items: {$ref: "#/components/schemas/ListedStop"}
        metadata: {type: object, maxProperties: 32, additionalProperties: {type: string, maxLength: 1000}}
        skills: {type: array, items: {type: string}}
        energy: {type: number, default: 0}
        vehicle: {type: string}
        after: {type: array, items: {type: string}}
        priority: {type: integer, default: 0}
        onLate: {enum: [serve, reject], default: serve}
        revenue: {type: number, default: 0}
        latePenalty: {type: number, default: 0}
        rejectPenalty: {type: number, default: 0}
    NewOrder:
      allOf: [{$ref: "#/components/schemas/OrderFields"}]
      oneOf: [{required: [id, pickup, delivery]}, {required: [id, visit]}, {required: [id, stops]}]
    NewOrders:
      oneOf:
        - {$ref: "#/components/schemas/NewOrder"}
        - {type: array, maxItems: 5000, items: {$ref: "#/components/schemas/NewOrder"}}
    NewVehicle:
      type: object
      required: [id, start]
      properties:
        id: {type: string}
        start: {type: string}
        speed: {type: number, default: 1}
        capacity: {type: number, default: 1}
        skills: {type: array, items: {type: string}}
        energy: {type: number}
        type: {type: string}
        size: {type: number, default: 0}
        battery:
          type: object
          required: [range]
          properties:
            range: {type: number}
            charge: {type: number, default: 1}
            floor: {type: number}
            chargeSeconds: {type: number}
    NewVehicles:
      oneOf:
        - {$ref: "#/components/schemas/NewVehicle"}
        - {type: array, maxItems: 5000, items: {$ref: "#/components/schemas/NewVehicle"}}
    NewIncident:
      type: object
      required: [type]
      properties:
        type: {enum: [stall, closeLane, breakdown, repair, withdraw, change, addVehicle, removeVehicle]}
        id: {type: string, maxLength: 200, description: One is given if there is none. The same incident with it again is harmless}
        at: {$ref: "#/components/schemas/Time"}
        vehicle:
          description: An id for stall, breakdown, repair and removeVehicle; a vehicle for addVehicle
          oneOf: [{type: string}, {$ref: "#/components/schemas/NewVehicle"}]
        seconds: {type: number, description: For stall and closeLane}
        from: {type: string, description: For closeLane}
        to: {type: string, description: For closeLane}
        order: {type: string, description: For withdraw and change}
        set: {$ref: "#/components/schemas/OrderFields"}
    Site:
      type: object
      properties:
        id: {type: string}
        spacing: {enum: [clear, tight], default: clear}
        nodes:
          type: array
          items:
            type: object
            required: [id, x, "y"]
            properties:
              id: {type: string}
              x: {type: number}
              "y": {type: number}
              z: {type: number, default: 0}
              roles: {type: array, items: {enum: [station, parking, charger]}}
              capacity: {type: integer, default: 1}
              crossSeconds: {type: number, default: 0}
              map: {type: string}
        lanes:
          type: array
          items:
            type: object
            required: [from, to]
            properties:
              from: {type: string}
              to: {type: string}
              length: {type: number}
              maxSpeed: {type: number}
              oneWay: {type: boolean, default: false}
              id: {type: string}
              vehicleTypes: {type: array, items: {type: string}}
        vehicles:
          type: array
          items: {$ref: "#/components/schemas/NewVehicle"}
        stations:
          type: array
          items:
            type: object
            required: [id, nodes]
            properties:
              id: {type: string}
              nodes: {type: array, items: {type: string}}
              parameters: {type: object, maxProperties: 32}
        groups:
          type: array
          items:
            type: object
            required: [id]
            properties:
              id: {type: string}
              nodes: {type: array, items: {type: string}}
              lanes:
                type: array
                items:
                  type: object
                  required: [from, to]
                  properties: {from: {type: string}, to: {type: string}}
        source:
          description: In the answer to PUT, what the body was read as
          type: object
          readOnly: true
          properties:
            format: {type: string}
            ignored: {type: array, items: {type: string}}
            places: {type: object, additionalProperties: {type: array, items: {type: string}}}
        clock:
          type: object
          readOnly: true
          properties:
            seconds: {type: number}
            time: {type: string, format: date-time}
            speed: {type: number}
