#include "echo.hpp"

using namespace actiongen;

class Echo final : public idl::EchoBase {
  ERR onCopyData(Object dest) override { return acDataText(dest, "echo"); }
  ERR onSend(const idl::Parcel& parcel, Bytes data, const idl::OnLine& log, std::int32_t& total) override {
    if (data.empty()) return fail(ERR::NoData, "nothing to send");
    _last = parcel;
    total = ++data[0] + log("sent");
    return ERR::Okay;
  }
};
ACTIONGEN_CLASS(Echo, Echo);
