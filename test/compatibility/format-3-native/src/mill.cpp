#include <cstdio>
#include <thread>

#include "mill.hpp"

using namespace actiongen;

struct Mill final : idl::MillBase {
  std::int32_t count = 0;
  ~Mill() override { std::puts("~Mill"), std::fflush(stdout); }
  ERR onMake(std::optional<idl::StoneObject>& stone) override { return createObject("Stone", self(), stone.emplace()); }
  ERR onGrind(const idl::OnTurn& onTurn, Bytes flour, std::int32_t& turns) override {
    onTurn(++count);
    while (!stopRequested()) std::this_thread::yield();
    return flour[0] = 9, turns = count, ERR::Okay;
  }
};
ACTIONGEN_CLASS(Mill, Mill);

struct Stone final : idl::StoneBase {
  ~Stone() override { std::puts("~Stone"), std::fflush(stdout); }
  ERR onWeigh(std::int32_t& turns) override { return turns = native<Mill>(getOwner(self()))->count, ERR::Okay; }
};
ACTIONGEN_CLASS(Stone, Stone);
