// One real Apache Kafka node (KRaft) on loopback. To keep one up by hand: npx tsx test/kafka/main.ts
import { type ChildProcess, execFile, spawn } from "node:child_process"
import { randomBytes } from "node:crypto"
import { once } from "node:events"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { mavenClasspath } from "../../scripts/maven.ts"
import { type Identity, makeAuthority } from "../support/certificates.ts"

/** Where a broker listens, each as `host:port`, and what gets a client in. */
interface BrokerAccess {
  readonly plaintext: string
  /** Asks for a client certificate. */
  readonly ssl: string
  /** PLAIN, SCRAM-SHA-256 and SCRAM-SHA-512. */
  readonly saslPlaintext: string
  readonly saslSsl: string
  readonly ca: string
  readonly client: Identity
  readonly username: string
  readonly password: string
}

export interface Broker {
  readonly access: BrokerAccess
  /** Kills the process and keeps its data. */
  readonly stop: () => Promise<void>
  /** Starts it again on the same ports. */
  readonly start: () => Promise<void>
  readonly restart: () => Promise<void>
  /** Stops it and removes its data. */
  readonly close: () => Promise<void>
}

const run = promisify(execFile)
const pom = fileURLToPath(new URL("pom.xml", import.meta.url))
const cache = fileURLToPath(new URL("../../.cache/kafka", import.meta.url))
const jvm = ["-Xmx384m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Djava.net.preferIPv4Stack=true"]

const freePorts = async (count: number): Promise<Array<number>> => {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"))
  await Promise.all(servers.map((server) => once(server, "listening")))
  const ports = servers.map((server) => (server.address() as AddressInfo).port)
  await Promise.all(servers.map((server) => once(server.close(), "close")))
  return ports
}

const settings = (folder: string, access: BrokerAccess, controller: string): string => {
  const { plaintext, ssl, saslPlaintext, saslSsl, username, password } = access
  const listeners = `PLAINTEXT://${plaintext},SSL://${ssl},SASL_PLAINTEXT://${saslPlaintext},SASL_SSL://${saslSsl}`
  const logins = ["sasl_plaintext", "sasl_ssl"].map(
    (listener) => `
listener.name.${listener}.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required user_${username}="${password}";
listener.name.${listener}.scram-sha-256.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;
listener.name.${listener}.scram-sha-512.sasl.jaas.config=org.apache.kafka.common.security.scram.ScramLoginModule required;`
  )
  return `process.roles=broker,controller
node.id=1
controller.quorum.voters=1@${controller}
controller.listener.names=CONTROLLER
listeners=${listeners},CONTROLLER://${controller}
advertised.listeners=${listeners}
listener.security.protocol.map=CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SSL:SSL,SASL_PLAINTEXT:SASL_PLAINTEXT,SASL_SSL:SASL_SSL
log.dirs=${folder}/data
auto.create.topics.enable=false
offsets.topic.replication.factor=1
offsets.topic.num.partitions=1
transaction.state.log.replication.factor=1
transaction.state.log.min.isr=1
transaction.state.log.num.partitions=1
group.initial.rebalance.delay.ms=0
group.min.session.timeout.ms=1000
broker.heartbeat.interval.ms=500
broker.session.timeout.ms=4000
log.cleaner.enable=false
log.retention.ms=-1
log.index.size.max.bytes=65536
num.network.threads=1
num.io.threads=2
ssl.keystore.type=PEM
ssl.keystore.location=${folder}/server.pem
ssl.truststore.type=PEM
ssl.truststore.location=${folder}/ca.pem
ssl.client.auth=required
sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512${logins.join("")}
`
}

const untilStarted = (child: ChildProcess): Promise<void> =>
  new Promise((resolve, reject) => {
    let log = ""
    const fail = (why: string) => reject(new Error(`Kafka ${why}:\n${log}`))
    const timer = setTimeout(() => fail("did not start in two minutes"), 120_000).unref()
    child.once("error", reject).once("exit", () => fail("ended"))
    child.stderr?.on("data", (chunk) => {
      log = (log + chunk).slice(-100_000)
      if (!log.includes("Kafka Server started")) return
      clearTimeout(timer)
      resolve()
    })
  })

export const startBroker = async (): Promise<Broker> => {
  const java = [...jvm, "-cp", await mavenClasspath(pom, cache)]
  const folder = mkdtempSync(join(tmpdir(), "kafka-"))
  const [plaintext, ssl, saslPlaintext, saslSsl, controller] = (await freePorts(5)).map((port) => `127.0.0.1:${port}`)
  const authority = makeAuthority()
  const server = authority.issue()
  const login = { username: "tester", password: randomBytes(12).toString("hex") }
  const access = { plaintext, ssl, saslPlaintext, saslSsl, ca: authority.cert, client: authority.issue(), ...login }
  const properties = join(folder, "server.properties")
  writeFileSync(join(folder, "server.pem"), server.key + server.cert)
  writeFileSync(join(folder, "ca.pem"), authority.cert)
  writeFileSync(properties, settings(folder, access, controller))

  let child: ChildProcess | undefined
  const kill = () => void child?.kill("SIGKILL")
  const start = () => {
    child = spawn("java", [...java, "kafka.Kafka", properties], { stdio: ["ignore", "ignore", "pipe"] })
    return untilStarted(child)
  }
  const stop = async () => {
    if (child === undefined || child.exitCode !== null || child.signalCode !== null) return
    kill()
    await once(child, "exit")
  }
  const close = async () => {
    process.off("exit", kill)
    await stop()
    rmSync(folder, { recursive: true, force: true })
  }
  process.once("exit", kill)
  try {
    const users = [256, 512].map(
      (bits) => `--add-scram=SCRAM-SHA-${bits}=[name=${login.username},password=${login.password}]`
    )
    const cluster = `--cluster-id=${randomBytes(16).toString("base64url")}`
    await run("java", [...java, "kafka.tools.StorageTool", "format", cluster, "-c", properties, ...users])
    await start()
  } catch (error) {
    await close()
    throw error
  }
  return { access, start, stop, restart: () => stop().then(start), close }
}
