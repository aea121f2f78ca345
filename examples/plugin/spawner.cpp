// A type of object, a check on it, and an exporter for it.

#include "spawner.h"

using namespace diorama::plugin;

namespace {

QList<ObjectId> spawnersAmong(const Level& level, const QList<ObjectId>& tops) {
    QList<ObjectId> all = tops;
    for (qsizetype i = 0; i < all.size(); ++i) {
        all += level.children(all[i]);
    }
    all.removeIf([&](const ObjectId& id) { return level.type(id) != "spawner"; });
    return all;
}

QList<Finding> findIdleSpawners(const Level& level) {
    QList<Finding> findings;
    for (const ObjectId& id : spawnersAmong(level, level.children({}))) {
        if (level.get(id, "count").toInt() == 0) {
            findings.push_back({id, "it spawns nothing"});
        }
    }
    return findings;
}

QByteArray writeSpawners(const QString& /*file*/, const Level& level, const QList<ObjectId>& tops) {
    QString text;
    for (const ObjectId& id : spawnersAmong(level, tops)) {
        const auto [x, y, z] = level.toWorld(id, {});
        text += QString("%1 at %2 %3 %4\n").arg(level.get(id, "count").toInt()).arg(x).arg(y).arg(z);
    }
    return text.toUtf8();
}

} // namespace

void Spawner::load(Host& host) {
    host.addNodeType({"spawner", "Spawner", {{"count", "Count", "How many monsters appear", 3, 0, 100}}});
    host.addCheck(findIdleSpawners);
    host.addFormat({"Spawn list", ".spawns", {}, writeSpawners});
}
