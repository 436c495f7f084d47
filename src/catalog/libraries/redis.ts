import { changes, makes, orCallback, reads } from "../library.js";
import type { Library } from "../library.js";
import { words } from "../words.js";

const READING = `dbsize exists get getrange hexists hget hgetall hkeys hlen hmget hscan hvals info keys lindex llen lrange mget
  ping pttl scan scard sismember smembers sscan strlen ttl type xlen xrange xread zcard zcount zrange zrangebyscore zrank
  zrevrange zscan zscore subscribe psubscribe unsubscribe punsubscribe watch unwatch select`;
const WRITING = `append blpop brpop decr decrby del eval evalsha expire expireat flushall flushdb getdel getset hdel hincrby
  hmset hset hsetnx incr incrby lpop lpush lrem lset ltrim mset persist pexpire psetex publish rename rpop rpush sadd set
  setex setnx spop srem unlink xack xadd xdel xreadgroup xtrim zadd zincrby zpopmin zrem zremrangebyscore`;

const IOREDIS: Library = {
  packages: ["ioredis", "iovalkey"],
  exports: [["# Redis Cluster", "Client"]],
  types: {
    Client: [
      [`${READING} call connect quit`, orCallback(reads())],
      [WRITING, orCallback(changes())],
      ["multi pipeline", makes("Batch")],
      ["duplicate", makes("Client")],
    ],
    Batch: [
      ["exec", orCallback(changes())],
      ["*", makes("Batch")],
    ],
  },
};

/** The first major version in which a command gives a promise. Before it, commands only took a callback. */
export const PROMISES_SINCE: ReadonlyMap<string, number> = new Map([["redis", 4]]);

/**
 * Once its `error` has a listener, a client tries to connect for ever: @redis/client's lib/client/socket.ts. It gives up if an
 * option says when, and a cluster does once no root node has answered.
 */
export const RETRIED_CONNECT = {
  name: /^(?:redis|@redis\/client):.*[.#]connect$/,
  limits: words("createCluster reconnectStrategy RedisClusterType"),
};

/** Both clients hold a command while they connect again, so it rejects only in a lasting outage. */
export const QUEUED_COMMAND = /^(?:ioredis|iovalkey|redis|@redis\/client):(?!.*[.#]connect$)/;

const NODE_REDIS: Library = {
  packages: ["redis", "@redis/client"],
  exports: [
    ["createClient createCluster", makes("Client")],
    ["RedisClientType RedisClusterType", "Client"],
  ],
  types: {
    Client: [
      ["connect", reads("Client")],
      [
        `exists get hExists hGet hGetAll hKeys hLen hmGet hVals info keys lLen lRange mGet ping pTTL quit scan sCard
         sendCommand sIsMember sMembers ttl xRange xRead zCard zRange zRangeByScore zScore`,
        orCallback(reads()),
      ],
      [
        `blPop brPop decr decrBy del eval evalSha expire flushAll flushDb getDel hDel hIncrBy hSet incr incrBy lPop lPush
         lRem lTrim mSet pExpire publish rPop rPush sAdd set setEx setNX sRem unlink xAck xAdd zAdd zIncrBy zRem`,
        orCallback(changes()),
      ],
      ["multi", makes("Batch")],
      ["duplicate on", makes("Client")],
    ],
    Batch: [
      ["exec execAsPipeline", orCallback(changes())],
      ["*", makes("Batch")],
    ],
  },
};

// It also rejects when the limit is reached, with a value that is no Error.
const RATE_LIMITER: Library = {
  packages: ["rate-limiter-flexible"],
  exports: [["RateLimiterMongo RateLimiterMySQL RateLimiterPostgres RateLimiterRedis RateLimiterValkey", "Limiter"]],
  types: { Limiter: [["consume", reads()]] },
};

export const REDIS: readonly Library[] = [IOREDIS, NODE_REDIS, RATE_LIMITER];
