// Sends an order, a bad order and a bad problem under a binary key. Then it prints every record of
// the topics that it is given, as: topic, key in hex, value.
import { Kafka, logLevel, Partitioners } from "kafkajs";

const [broker, site, order, ...topics] = process.argv.slice(2);
const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });

const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
await producer.connect();
await producer.send({
  topic: "yardmaster.orders",
  messages: [
    { key: site, value: order },
    { key: site, value: "no order" },
  ],
});
for (const topic of ["yardmaster.inference-requests", "yardmaster.commands"]) {
  await producer.send({ topic, messages: [{ key: Buffer.from("ff00fe", "hex"), value: "junk" }] });
}

const consumer = kafka.consumer({ groupId: "kafkajs" });
consumer.on(consumer.events.CRASH, ({ payload }) => {
  if (!payload.restart) {
    console.error(payload.error);
    process.exit(1);
  }
});
await consumer.connect();
await consumer.subscribe({ topics, fromBeginning: true });
await consumer.run({
  eachMessage: async ({ topic, message }) =>
    console.log(topic, message.key?.toString("hex"), String(message.value)),
});
