# A mapping file with every setting and every spelling of a type.
Stop:
  name: Halt
  naming: snake_case
  unknownKeys: reject
  order: alphabetical
  fields:
    stopName: { type: string, parameter: 0, aliases: [title], description: As on the sign., example: Quay }
    code: { type: Code, names: [{ name: ref, until: 1.x }], deprecated: true }
Code:
  transparent: true
  fields:
    text: { type: string, accessor: { get: getText, set: setText } }
Leg:
  discriminator: { key: by, classes: { foot: Walk }, fallback: Walk }
  exclusionPolicy: none
  fields:
    secret: { exclude: true }
Ride:
  discriminatorValue: bus
  fields:
    line: int
Box:
  fields:
    content: { type: { param: 0 } }
Route:
  hooks: { postDeserialize: open }
  fields:
    id: { type: bigint, readOnly: true, name: route_id }
    pin: { type: string, writeOnly: true, optional: true }
    stops: [Stop]
    legs: '[Leg]'
    start: { type: { generic: [Box, Stop] }, inline: true }
    next: { type: Route, optional: true, maxDepth: 1 }
    fare: { type: fare, groups: [staff], since: '1.10' }
    note: { type: string, nullable: true, until: 1.x, groups: { serialize: [staff] } }
    alerts: { type: { set: string }, skipWhenEmpty: true }
    times: { type: { record: date }, merge: true }
    zones: { type: { map: [int, { nullable: boolean }] } }
    ends: { type: { tuple: [url, bytes, number, unknown] } }
    marks: { type: [{ union: [{ enum: [a, b] }, { literal: 1 }] }] }
    day: { type: { enum: Day, by: name } }
    stored: { type: { json: { tuple: [{ date: unix }, { bigint: number }] } } }
    platforms: { type: { delimited: int, separator: ';' } }
