asyncapi: 3.0.0
info:
  title: Yardmaster on Kafka
  version: "1"
  description: >-
    Operations are named from Yardmaster's side. Values are JSON in UTF-8, and delivery is at least once.
    Channels that are tagged internal are for Yardmaster's own services.
  license: {name: Apache-2.0}
defaultContentType: application/json
servers:
  local:
    description: The broker of `yardmaster up`
    host: 127.0.0.1:9092
    protocol: kafka

operations:
  takeOrders: {action: receive, channel: {$ref: "#/channels/orders"}}
  tellStatus: {action: send, channel: {$ref: "#/channels/orderStatus"}}
  returnDeadLetters: {action: send, channel: {$ref: "#/channels/deadLetters"}}
  answerInference:
    action: receive
    channel: {$ref: "#/channels/inferenceRequests"}
    reply: {channel: {$ref: "#/channels/inferenceReplies"}}

channels:
  orders:
    address: yardmaster.orders
    description: One order a record, of at most 64 KiB. The same order again is harmless.
    messages:
      order:
        summary: An order, plain or as a CloudEvent in binary mode
        bindings: {$ref: "#/components/messageBindings/siteOrNone"}
        payload: {$ref: order.schema.json}
        examples:
          - payload: {id: o1, pickup: {node: dock, duration: 5}, delivery: {node: rack, latest: 300}}
          - payload: {id: o2, visit: {node: dock}, after: [o1], priority: 2}
          - payload:
              id: o4
              metadata: {pallet: P-17}
              stops:
                - {kind: pickup, node: dock}
                - {kind: delivery, node: mid, load: 0.5, parameters: {height: 1.2}}
                - {kind: delivery, node: rack, load: 0.5}
      cloudEvent:
        contentType: application/cloudevents+json
        bindings: {$ref: "#/components/messageBindings/siteOrNone"}
        payload: {$ref: order-event.schema.json}
        examples:
          - payload:
              {specversion: "1.0", id: e1, source: /erp, type: order, data: {id: o3, visit: {node: rack}}}

  orderStatus:
    address: yardmaster.order-status
    description: Each change of an order's state, in the order of the site's changes.
    messages:
      change:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload: {$ref: order-status.schema.json}

  deadLetters:
    address: yardmaster.dead-letters
    description: Each record that could not be used, with its key, value and headers unchanged.
    messages:
      deadLetter:
        contentType: application/octet-stream
        headers:
          type: object
          required: [reason, origin]
          properties:
            reason: {type: string, maxLength: 1000}
            origin: {description: Its topic/partition/offset, type: string, pattern: "^[^/]+/[0-9]+/[0-9]+$"}

  inferenceRequests:
    address: yardmaster.inference-requests
    messages:
      problem:
        summary: The body of POST /v1/assignments, with its query parameters as headers
        payload: {type: object}

  inferenceReplies:
    address: yardmaster.inference-replies
    messages:
      reply:
        summary: What HTTP would have answered, with the request's key and headers
        headers:
          type: object
          required: [status, content-type]
          properties:
            status: {type: string, pattern: "^[0-9]{3}$"}
            content-type: {type: string}
        payload: {type: object}

  commands:
    address: yardmaster.commands
    description: What users have asked for.
    tags: [{name: internal}]
    messages:
      message:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload:
          allOf: [{$ref: envelope.schema.json}]
          properties:
            message: {properties: {type: {enum: [OpenSite, SubmitOrders, OrdersEnded, SeedAssignments, RaiseIncident]}}}

  progress:
    address: yardmaster.progress
    description: The log of each site. It is written in transactions.
    tags: [{name: internal}]
    messages:
      message:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload:
          allOf: [{$ref: envelope.schema.json}]
          properties:
            message: {properties: {type: {enum: [Progress]}}}

  assignments:
    address: yardmaster.assignments
    description: Which vehicle should do which stops, and what that means for orders.
    tags: [{name: internal}]
    messages:
      message:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload:
          allOf: [{$ref: envelope.schema.json}]
          properties:
            message: {properties: {type: {enum: [Assignments, Forecasts, RejectOrder]}}}

  proposals:
    address: yardmaster.proposals
    description: Timed routes, and what holds vehicles up.
    tags: [{name: internal}]
    messages:
      message:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload:
          allOf: [{$ref: envelope.schema.json}]
          properties:
            message: {properties: {type: {enum: [Proposal, Outlook]}}}

  reports:
    address: yardmaster.reports
    description: What vehicles have done.
    tags: [{name: internal}]
    messages:
      message:
        bindings: {$ref: "#/components/messageBindings/site"}
        payload:
          allOf: [{$ref: envelope.schema.json}]
          properties:
            message: {properties: {type: {enum: [Reports]}}}

  plans:
    address: yardmaster.plans
    description: What the tactical planner's replicas tell one another about batch plans, keyed by plan.
    tags: [{name: internal}]
    messages:
      note:
        payload:
          type: object
          required: [version, note]
          properties:
            version: {const: 1}
            note:
              type: object
              required: [type, id]
              properties: {type: {enum: [Submitted, Cancelled, Searched]}, id: {type: string}}

  siteFaults:
    address: yardmaster.site-faults
    description: Why a service cannot run a site, keyed by service/site. A record without a value clears it.
    tags: [{name: internal}]
    messages:
      fault:
        payload:
          type: object
          required: [version, service, site, cause, open]
          properties:
            version: {const: 1}
            service: {type: string}
            site: {type: string}
            cause: {type: string, maxLength: 1000}
            open: {description: False if the site has no log, type: boolean}

components:
  messageBindings:
    site:
      kafka: {key: {description: The site's id, type: string}}
    siteOrNone:
      kafka: {key: {description: "The site's id. With no key, the order's site field names it", type: string}}
