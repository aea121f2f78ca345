#include "editor/ui/panes/pane_store.h"

#include "engine/core/hash.h"

#include <QCoreApplication>
#include <QSettings>
#include <QSplitter>
#include <QVariantList>
#include <QVariantMap>

namespace diorama {

namespace {

/// Views are kept for this many files. Those that were saved longest ago are dropped.
constexpr qsizetype maxRememberedFiles = 100;
/// Damaged settings cannot open more docked panes than this.
constexpr int maxDockedPanes = 16;

/// Writes values to a map, or reads them back from one. Both directions run the same transfer() functions, so each key
/// is named once. In reading, a number that is missing or out of range leaves its variable as it was.
class ViewArchive {
public:
    template <class T>
    static QVariant write(T value) {
        ViewArchive archive;
        archive.transfer(value);
        return archive.m_values;
    }

    template <class T>
    static void read(const QVariant& saved, T& value) {
        ViewArchive archive;
        archive.m_values = saved.toMap();
        archive.m_reading = true;
        archive.transfer(value);
    }

private:
    /// Numbers, flags and enumerators are all stored as doubles.
    template <class T>
    void transfer(const QString& key, T& value, double min = -1e12, double max = 1e12) {
        if (!m_reading) {
            m_values[key] = static_cast<double>(value);
            return;
        }

        bool isNumber = false;
        const double saved = m_values.value(key).toDouble(&isNumber);
        if (isNumber && saved >= min && saved <= max) {
            value = static_cast<T>(saved);
        }
    }

    void transfer(const QString& key, Vec3& value) {
        for (int axis = 0; axis < 3; ++axis) {
            transfer(key + axisNames[axis], value[axis]);
        }
    }

    void transfer(const QString& key, QString& value) {
        if (m_reading) {
            value = m_values.value(key).toString();
        } else {
            m_values[key] = value;
        }
    }

    void transfer(const QString& key, Id& id) {
        QString text = id ? toQString(id.text()) : QString();
        transfer(key, text);
        id = text.isEmpty() ? Id() : Id(text.toStdString());
    }

    void transfer(const QString& key, std::optional<ShadeMode>& shade) {
        constexpr int unset = -1;
        int number = shade ? static_cast<int>(*shade) : unset;
        transfer(key, number, unset, static_cast<double>(ShadeMode::Pbr));

        if (number == unset) {
            shade.reset();
        } else {
            shade = static_cast<ShadeMode>(number);
        }
    }

    void transfer(FreeCamera& camera) {
        transfer("target", camera.target);
        transfer("yaw", camera.yaw);
        transfer("pitch", camera.pitch, -90, 90);
        transfer("distance", camera.distance, 1e-4);
        transfer("fov", camera.fov, 1, 170);
        transfer("orthographic", camera.orthographic);
    }

    void transfer(Section& section) {
        transfer("section", section.kind, 0, static_cast<double>(SectionKind::Box));
        transfer("sectionAxis", section.axis, 0, 2);
        transfer("sectionPosition", section.position);
        transfer("sectionFlipped", section.flipped);
        transfer("sectionMin", section.box.min);
        transfer("sectionMax", section.box.max);
    }

    void transfer(Bookmark& bookmark) {
        transfer("name", bookmark.name);
        transfer(bookmark.camera);
    }

    void transfer(Pane& pane) {
        transfer("sceneCamera", pane.sceneCamera);
        transfer(pane.camera);
        transfer(pane.section);

        transfer("shade", pane.display.shade);
        transfer("mode", pane.display.mode, 0, static_cast<double>(DisplayMode::Drawing));
        transfer("tintsByLayer", pane.display.tintsByLayer);
        transfer("fog", pane.display.fog);
        transfer("workLight", pane.display.workLight);
        transfer("grid", pane.grid);
        transfer("icons", pane.icons);
        transfer("bounds", pane.bounds);
    }

    QVariantMap m_values;
    bool m_reading = false;
};

/// Views have a settings file of their own, because they are far larger than all the other settings.
QSettings viewSettings() {
    return QSettings(QCoreApplication::organizationName(), "views");
}

QString viewGroupOf(const Path& file) {
    return "views/" + toQString(contentHash(fullPathOf(file).string()));
}

/// Moves a file's group to the front of the saved order, and drops the groups that fall off its end.
void markMostRecent(QSettings& settings, const QString& group) {
    QStringList order = settings.value("order").toStringList();
    order.removeAll(group);
    order.prepend(group);

    while (order.size() > maxRememberedFiles) {
        settings.remove(order.takeLast());
    }
    settings.setValue("order", order);
}

} // namespace

void savePaneLayout(const PaneArea& area) {
    QSettings settings;
    settings.setValue("panes/layout", static_cast<int>(area.paneLayout()));
    settings.setValue("panes/linked", area.isLinked());
    settings.setValue("panes/docked", static_cast<int>(area.panes().size() - PaneArea::centralCount));

    QVariantList splitters;
    for (const QSplitter* splitter : area.findChildren<QSplitter*>()) {
        splitters << splitter->saveState();
    }
    settings.setValue("panes/splitters", splitters);
}

void restorePaneLayout(PaneArea& area) {
    const QSettings settings;
    constexpr int fourPanes = static_cast<int>(PaneLayout::Four);
    const int layout = std::clamp(settings.value("panes/layout", fourPanes).toInt(), 0, fourPanes);
    area.setPaneLayout(static_cast<PaneLayout>(layout));
    area.setLinked(settings.value("panes/linked").toBool());

    const int dockedCount = std::min(settings.value("panes/docked").toInt(), maxDockedPanes);
    for (int i = 0; i < dockedCount; ++i) {
        area.addDockedPane({});
    }

    const QVariantList saved = settings.value("panes/splitters").toList();
    const QList<QSplitter*> splitters = area.findChildren<QSplitter*>();
    for (qsizetype i = 0; i < std::min(saved.size(), splitters.size()); ++i) {
        splitters[i]->restoreState(saved[i].toByteArray());
    }
}

void saveViews(const PaneArea& area, const Path& file) {
    QVariantList panes;
    for (const PaneWidget* pane : area.panes()) {
        panes << ViewArchive::write(pane->viewport().pane());
    }
    QVariantList bookmarks;
    for (const Bookmark& bookmark : area.bookmarks) {
        bookmarks << ViewArchive::write(bookmark);
    }

    QSettings settings = viewSettings();
    const QString group = viewGroupOf(file);
    settings.setValue(group + "/panes", panes);
    settings.setValue(group + "/bookmarks", bookmarks);
    markMostRecent(settings, group);
}

bool restoreViews(PaneArea& area, const Path& file) {
    const QSettings settings = viewSettings();
    const QString group = viewGroupOf(file);

    // The window may have more or fewer docked panes than it had then.
    const QVariantList panes = settings.value(group + "/panes").toList();
    const qsizetype count = std::min<qsizetype>(panes.size(), std::ssize(area.panes()));
    for (qsizetype i = 0; i < count; ++i) {
        Viewport& viewport = area.panes()[i]->viewport();
        ViewArchive::read(panes[i], viewport.pane());
        viewport.sync();
    }

    for (const QVariant& saved : settings.value(group + "/bookmarks").toList()) {
        ViewArchive::read(saved, area.bookmarks.emplace_back());
    }
    return !panes.isEmpty();
}

} // namespace diorama
