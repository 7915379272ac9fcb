// The class of ours.cpp, bound as node-addon-api's documentation shows.
#include <napi.h>

#include <numeric>

class Summer : public Napi::ObjectWrap<Summer> {
 public:
  using ObjectWrap::ObjectWrap;

  static Napi::Object Init(Napi::Env env, Napi::Object exports) {
    exports["Summer"] = DefineClass(env, "Summer", {
      InstanceMethod<&Summer::Number>("number"),
      InstanceMethod<&Summer::Text>("text"),
      InstanceMethod<&Summer::Struct>("struct"),
      InstanceMethod<&Summer::Bytes>("bytes"),
      InstanceMethod<&Summer::Peek>("peek"),
      InstanceMethod<&Summer::Rows>("rows"),
      InstanceAccessor<&Summer::Total>("total"),
    });
    return exports;
  }

 private:
  using Info = const Napi::CallbackInfo&;

  Napi::Value Add(Info info, double amount) {
    total_ += amount;
    return Napi::Number::New(info.Env(), 0);
  }

  Napi::Value Number(Info info) { return Add(info, info[0].As<Napi::Number>().DoubleValue()); }

  Napi::Value Text(Info info) {
    const std::string value = info[0].As<Napi::String>();
    return Add(info, value.size() + value[0]);
  }

  Napi::Value Struct(Info info) {
    const auto point = info[0].As<Napi::Object>();
    const auto field = [&](const char* name) { return point.Get(name).As<Napi::Number>().DoubleValue(); };
    return Add(info, field("x") + field("y") + field("z"));
  }

  Napi::Value Bytes(Info info) {
    const auto value = info[0].As<Napi::Uint8Array>();
    return Add(info, std::accumulate(value.Data(), value.Data() + value.ByteLength(), 0u));
  }

  Napi::Value Peek(Info info) { return Add(info, info[0].As<Napi::Uint8Array>()[0]); }

  Napi::Value Rows(Info info) {
    const Napi::Env env = info.Env();
    const auto each = info[1].As<Napi::Function>();
    for (std::int32_t id = 0, count = info[0].As<Napi::Number>(); id < count; ++id) {
      const Napi::HandleScope scope(env);
      each.Call({Napi::Number::New(env, id), Napi::String::New(env, "the name of a row"), Napi::Number::New(env, id + 0.5)});
    }
    return Napi::Number::New(env, 0);
  }

  Napi::Value Total(Info info) { return Napi::Number::New(info.Env(), total_); }

  double total_ = 0;
};

Napi::Object Init(Napi::Env env, Napi::Object exports) { return Summer::Init(env, exports); }

NODE_API_MODULE(by_hand, Init)
