#if !__has_include(<sqlite3.h>)
#error "SQLite's header is missing. Install its development package, which is libsqlite3-dev on Debian and Ubuntu."
#else
#include <mutex>

#include "rows.hpp"

using namespace actiongen;

class Database final : public idl::DatabaseBase {
 public:
  /** Its statements have been destroyed by now, as it owns them. */
  ~Database() override {
    abandoned.clear();
    sqlite3_close_v2(connection);
  }

  sqlite3* connection = nullptr;
  /** A Query holds this on its thread. The main thread only ever tries it, as that Query may be waiting for the main thread. */
  std::recursive_mutex mutex;
  /** Statements that were freed during a Query. */
  std::vector<Compiled> abandoned;

 private:
  ERR report(Verdict verdict) { return fail(verdict.code, std::move(verdict.reason)); }

  ERR onInit() override {
    const int status = sqlite3_open(_path.c_str(), &connection);
    const ERR error = report(judge(connection, status));
    if (error != ERR::Okay) sqlite3_close(std::exchange(connection, nullptr));
    return error;
  }

  ERR onExecute(std::string_view sql) override {
    return report(judge(connection, sqlite3_exec(connection, std::string(sql).c_str(), nullptr, nullptr, nullptr)));
  }

  ERR onPrepare(std::string_view sql, std::optional<idl::StatementObject>& statement) override;

  ERR onQuery(std::string_view sql, const idl::OnRow& onRow, Values values) override {
    const std::lock_guard lock(mutex);
    Compiled compiled;
    Verdict verdict = compile(connection, std::string(sql), compiled);
    if (verdict.code != ERR::Okay) return report(verdict);
    // SQLite asks this after every thousand of its instructions.
    const auto should_stop = [](void* database) -> int { return static_cast<Database*>(database)->stopRequested(); };
    const auto stop_asking = [](sqlite3* asker) { sqlite3_progress_handler(asker, 0, nullptr, nullptr); };
    sqlite3_progress_handler(connection, 1000, should_stop, this);
    const std::unique_ptr<sqlite3, decltype(stop_asking)> asking(connection);
    return report(step_through(compiled.get(), values, [&](Row row) { onRow(row); }));
  }
};
ACTIONGEN_CLASS(Database, Database);

class Statement final : public idl::StatementBase {
 public:
  ~Statement() override {
    if (!database) return;
    const std::unique_lock lock(database->mutex, std::try_to_lock);
    if (lock) compiled.reset();
    else database->abandoned.push_back(std::move(compiled));
  }

  /** Why Init has failed, for Prepare to pass on. */
  Verdict verdict;

 private:
  ERR onInit() override {
    // The owner's C++ object outlives this one, so the pointer can be kept.
    database = native<Database>(getOwner(self()));
    if (!database) return fail(ERR::NoSupport, "a Statement needs a Database as its owner");
    const ERR error = use([&] { return verdict = compile(database->connection, _sql, compiled); });
    for (int column = 0; error == ERR::Okay && column < sqlite3_column_count(compiled.get()); ++column)
      _columns.emplace_back(sqlite3_column_name(compiled.get(), column));
    return error;
  }

  ERR onRun(Values values, std::int32_t& changes) override {
    return use([&] {
      const int before = sqlite3_total_changes(database->connection);
      const Verdict ran = step_through(compiled.get(), values, [](Row) {});
      // After any other kind of statement, sqlite3_changes still counts an earlier one.
      changes = sqlite3_total_changes(database->connection) == before ? 0 : sqlite3_changes(database->connection);
      return ran;
    });
  }

  ERR onAll(Values values, std::vector<Row>& rows) override {
    return use([&] { return step_through(compiled.get(), values, [&](Row row) { rows.push_back(std::move(row)); }); });
  }

  ERR onEach(const idl::OnRow& onRow, Values values) override {
    return use([&] { return step_through(compiled.get(), values, [&](Row row) { onRow(row); }); });
  }

  /** Does `work` with the connection, unless a Query has that. */
  template <class Work>
  ERR use(Work work) {
    const std::unique_lock lock(database->mutex, std::try_to_lock);
    Verdict done = lock ? work() : Verdict{ERR::Busy, "the database is in a query"};
    return fail(done.code, std::move(done.reason));
  }

  Database* database = nullptr;
  Compiled compiled;
};
ACTIONGEN_CLASS(Statement, Statement);

ERR Database::onPrepare(std::string_view sql, std::optional<idl::StatementObject>& statement) {
  idl::StatementObject made;
  ERR error = newObject("Statement", self(), made);
  if (error != ERR::Okay) return error;
  made->set_sql(sql);
  if ((error = made->init()) == ERR::Okay) return statement = made, error;
  const Verdict verdict = native<Statement>(made)->verdict;
  made->free();
  return fail(error, verdict.reason);
}
#endif
