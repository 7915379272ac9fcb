// Every way in which a user's text enters C++. This stands apart from ../escape.ts, as only a project with a native
// class loads it.
import { toOneLine } from '../escape.js';

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class co_await
  co_return co_yield compl concept const const_cast consteval constexpr constinit continue contract_assert decltype default defined
  delete do double dynamic_cast else enum explicit export extern false final float for friend goto if import inline int long module
  mutable namespace new noexcept not not_eq nullptr operator or or_eq override private protected public register reinterpret_cast
  requires return short signed sizeof static static_assert static_cast struct switch template this thread_local throw true try typedef
  typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq`;
/**
 * The macros that a program is likeliest to have. The headers hide any other macro from their own code, but cannot hide
 * it from the code that includes them.
 */
const MACROS = `assert errno linux offsetof stderr stdin stdout unix i386 NULL EOF BUFSIZ TRUE FALSE NAN INFINITY NDEBUG DOMAIN OVERFLOW
  UNDERFLOW BIG_ENDIAN LITTLE_ENDIAN PDP_ENDIAN BYTE_ORDER SEEK_SET SEEK_CUR SEEK_END EXIT_SUCCESS EXIT_FAILURE RAND_MAX PATH_MAX
  INT_MAX INT_MIN SIZE_MAX CHAR_BIT E2BIG EACCES EAGAIN EBADF EBUSY ECANCELED ECHILD ECONNREFUSED ECONNRESET EDOM EEXIST EFAULT EFBIG
  EINTR EINVAL EIO EISDIR ELOOP EMFILE ENOENT ENOMEM ENOSPC ENOSYS ENOTDIR ENOTEMPTY ENOTSUP EPERM EPIPE ERANGE EROFS ESRCH ETIME
  ETIMEDOUT EWOULDBLOCK EXDEV SIGABRT SIGALRM SIGFPE SIGHUP SIGILL SIGINT SIGKILL SIGPIPE SIGQUIT SIGSEGV SIGTERM`;
/** The names that the templates use beside users' names. */
const OURS = 'actiongen ACTIONGEN_CLASS carry idl packages std uid_';

const RESERVED = new Set([KEYWORDS, MACROS, OURS].join(' ').split(/\s+/));

/**
 * Returns a name that is safe in C++, and is not one of `taken`. No two names give the same result: where `class`
 * becomes `class_`, that in turn becomes `class__`. C++ keeps to itself the names that start with `_` and a capital, or
 * with `__`, so those gain an `x`.
 */
export function toCppName(name: string, ...taken: string[]): string {
  if (/^x*_[A-Z_]/.test(name)) return `x${name}`;
  const stem = name.replace(/(?<=[^_])_+$/, '');
  return [stem, name].some((each) => RESERVED.has(each) || taken.includes(each)) ? `${name}_` : name;
}

/**
 * Returns a C++ literal of the text's UTF-8. It uses octal escapes, which have three digits at most and so cannot
 * swallow what follows.
 */
export function toCppString(text: string): string {
  const escaped = Array.from(Buffer.from(text), (byte) => {
    const character = String.fromCharCode(byte);
    // Two question marks could start a trigraph.
    if ('"\\?'.includes(character)) return `\\${character}`;
    const isPrintable = character >= ' ' && character <= '~';
    return isPrintable ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${escaped.join('')}"`;
}

/**
 * Escapes a line of a block comment, so that it can neither end the comment, open another nor be joined to the next
 * line.
 */
export const escapeCommentLine = (line: string): string =>
  toOneLine(line)
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$&\u200b')
    .trimEnd()
    .replace(/[\\*/]$/, '$&\u200b');
