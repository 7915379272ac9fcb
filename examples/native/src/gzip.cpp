#include <zlib.h>

#include "gzip.hpp"

using namespace actiongen;

class Gzip final : public idl::GzipBase {
 public:
  ~Gzip() override { deflateEnd(&stream_); }

 private:
  /** 15 bits of window, and 16 more to ask for gzip's header. */
  static constexpr int window_bits = 15 + 16;

  ERR onInit() override {
    const int status = deflateInit2(&stream_, _level, Z_DEFLATED, window_bits, 8, Z_DEFAULT_STRATEGY);
    return status == Z_OK ? ERR::Okay : fail(ERR::Compression, zError(status));
  }

  ERR onWrite(Bytes buffer, std::int32_t length, std::int32_t& count) override {
    if (is_finished_) return fail(ERR::LowCapacity, "the stream is finished");
    compress(stream_, buffer.first(length), Z_NO_FLUSH, output_);
    _taken += count = length;
    return ERR::Okay;
  }

  ERR onFlush() override {
    compress(stream_, {}, is_finished_ ? Z_FINISH : Z_SYNC_FLUSH, output_);
    return ERR::Okay;
  }

  ERR onFinish() override {
    is_finished_ = true;
    return onFlush();
  }

  ERR onRead(Bytes buffer, std::int32_t length, std::int32_t& count) override {
    const Bytes unread = Bytes(output_).subspan(static_cast<std::size_t>(_position));
    count = static_cast<std::int32_t>(std::min<std::size_t>(length, unread.size()));
    std::ranges::copy(unread.first(count), buffer.begin());
    _position += count;
    return ERR::Okay;
  }

  ERR onCopyData(Object dest) override {
    std::vector<std::uint8_t> file = output_;
    z_stream copy{};
    if (deflateCopy(&copy, &stream_) != Z_OK) return ERR::NoMemory;
    compress(copy, {}, Z_FINISH, file);
    deflateEnd(&copy);

    for (std::span<const std::uint8_t> rest = file; !rest.empty();) {
      std::int32_t count = 0;
      const ERR error = dest->write(rest, static_cast<std::int32_t>(std::min<std::size_t>(rest.size(), 1 << 20)), count);
      if (error != ERR::Okay) return error == ERR::NoAction ? ERR::NoSupport : error;
      if (count <= 0 || std::cmp_greater(count, rest.size())) return ERR::LowCapacity;
      rest = rest.subspan(count);
    }
    return ERR::Okay;
  }

  static void compress(z_stream& stream, Bytes input, int mode, std::vector<std::uint8_t>& output) {
    stream.next_in = input.data();
    stream.avail_in = static_cast<uInt>(input.size());
    do {
      std::uint8_t chunk[16384];
      stream.next_out = chunk;
      stream.avail_out = sizeof chunk;
      deflate(&stream, mode);
      output.insert(output.end(), chunk, stream.next_out);
    } while (stream.avail_out == 0);
  }

  z_stream stream_{};
  std::vector<std::uint8_t> output_;
  bool is_finished_ = false;
};

ACTIONGEN_CLASS(Gzip, Gzip);
