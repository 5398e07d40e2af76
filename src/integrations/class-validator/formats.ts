// The `format` of a constraint. validator.js takes more than the RFCs behind those formats, such as `josé@b.co`, so a
// schema asks for the format or for a sign of such a spelling:
//
//   { type: 'string', anyOf: [{ type: 'string', format: 'email' }, { type: 'string', pattern: '[^ !#-~]' }] }
import type { Unchecked } from '../../converter/context';

export interface Format {
  readonly format: string;
  /** A pattern that finds every text which passes the constraint and not the format. */
  readonly unless?: string;
}

/** Whether options name only these, none of which lets more pass than `unless` finds. */
const hasOnly = (options: object | undefined, names: string): boolean =>
  Object.keys(options ?? {}).every((name) => names.split(' ').includes(name));

const EMAIL_OPTIONS =
  'allow_utf8_local_part blacklisted_chars domain_specific_validation host_blacklist host_whitelist ignore_max_length';
const HOST_OPTIONS = 'allow_numeric_tld allow_trailing_dot require_tld';

/** Off is the default of the options that let more pass. */
const switchedOn = (options: object | undefined): object =>
  Object.fromEntries(Object.entries(options ?? {}).filter(([name, value]) => value || name === 'require_tld'));

export const FORMATS: Record<string, (...constraints: Unchecked[]) => Format | false> = {
  // A quoted name, or a character outside ASCII.
  isEmail: (options) => hasOnly(switchedOn(options), EMAIL_OPTIONS) && { format: 'email', unless: '[^ !#-~]' },
  // Only the host is tested, so any character but a space may stand in the rest.
  isUrl: (options) => ({
    format: options?.require_protocol && options.require_valid_protocol !== false ? 'uri' : 'uri-reference',
    unless: '[^ \\w./:?&=~+-]',
  }),
  isUuid: () => ({ format: 'uuid' }),
  isFqdn: (options) => hasOnly(switchedOn(options), HOST_OPTIONS) && { format: 'hostname', unless: '[^ -~]|.{254}' },
  // An address of version 6 may name a zone.
  isIp: (version) =>
    `${version}` === '4' ? { format: 'ipv4' } : `${version}` === '6' && { format: 'ipv6', unless: '%' },
  // A day that the month lacks, or a leap second at any time.
  isRFC3339: () => ({ format: 'date-time', unless: '-02-(29|3)|-(0[469]|11)-31|:60' }),
};
