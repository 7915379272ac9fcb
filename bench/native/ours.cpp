#include <numeric>

#include "a.hpp"

using namespace actiongen;

class Summer final : public idl::SummerBase {
  ERR onNumber(double value) override { return total_ += value, ERR::Okay; }
  ERR onText(std::string_view value) override { return total_ += value.size() + value[0], ERR::Okay; }
  ERR onStruct(const idl::Point& value) override { return total_ += value.x + value.y + value.z, ERR::Okay; }
  ERR onBytes(Bytes value) override { return total_ += std::accumulate(value.begin(), value.end(), 0u), ERR::Okay; }
  ERR onPeek(Bytes value) override { return total_ += value[0], ERR::Okay; }
  ERR onRows(std::int32_t count, const idl::OnRow& each) override {
    for (std::int32_t id = 0; id < count; ++id) each(id, "the name of a row", id + 0.5);
    return ERR::Okay;
  }
  double get_total() override { return total_; }
  double total_ = 0;
};

ACTIONGEN_CLASS(Summer, Summer);
