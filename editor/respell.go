package editor

import (
	"reflect"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file walks a project by reflection, and rewrites every name in it.

// respeller returns a name as it should be from now on.
type respeller func(space namespace, name string) string

// respelt returns a part of a project with each name in it respelt. What does not change is shared with the original.
func respelt[Part any](f respeller, part Part) Part {
	f.respell(reflect.ValueOf(&part).Elem())
	return part
}

// respell changes an addressable value, but never what its slices hold: it copies those first.
func (f respeller) respell(value reflect.Value) (changed bool) {
	switch value.Kind() {
	case reflect.String:
		return setString(value, f.text(value.Type(), value.String()))
	case reflect.Slice:
		return f.respellItems(value)
	case reflect.Struct:
		changed = f.respellUntyped(value)
		for _, field := range station.Fields(value.Type()) {
			changed = f.respell(value.Field(field.Index)) || changed
		}
	}
	return changed
}

func setString(value reflect.Value, text string) (changed bool) {
	changed = value.String() != text
	value.SetString(text)
	return changed
}

func (f respeller) respellItems(list reflect.Value) (changed bool) {
	item := reflect.New(list.Type().Elem()).Elem()
	for i := range list.Len() {
		item.Set(list.Index(i))
		if !f.respell(item) {
			continue
		}
		if !changed {
			list.Set(reflect.AppendSlice(reflect.Zero(list.Type()), list))
		}
		list.Index(i).Set(item)
		changed = true
	}
	return changed
}

// text respells a string if its type is that of a name.
func (f respeller) text(kind reflect.Type, text string) string {
	if space, isName := namespaceOfType[kind]; isName {
		return f(space, text)
	}
	return text
}

func (f respeller) setting(space namespace, setting station.Setting) station.Setting {
	name, position, ok := setting.Split()
	if renamed := f(space, name); ok && renamed != name {
		return station.NewSetting(renamed, position)
	}
	return setting
}

func (f respeller) settings(space namespace, settings []station.Setting) []station.Setting {
	settings = slices.Clone(settings)
	for i := range settings {
		settings[i] = f.setting(space, settings[i])
	}
	return settings
}

// end respells where a route ends: at a signal, or else at a node.
func (f respeller) end(name string) string {
	if signal := f(signalNames, name); signal != name {
		return signal
	}
	return f(nodeNames, name)
}

// respellUntyped handles the few names that stand inside text, where no type can mark them.
func (f respeller) respellUntyped(object reflect.Value) (changed bool) {
	switch object := object.Addr().Interface().(type) {
	case *station.Signal:
		if len(object.ExitOptions) == 0 {
			return false
		}
		object.ExitOptions = slices.Clone(object.ExitOptions)
		for i, option := range object.ExitOptions {
			object.ExitOptions[i] = f.settings(groupNames, option)
		}
	case *station.RoutePath:
		object.Via = f.settings(pointsNames, object.Via)
		object.To = f.end(object.To)
	case *station.MovedLabel:
		space, known := labelSpaces[object.Of]
		if known {
			object.Name = f(space, object.Name)
		}
	case *station.Acceptance:
		if space, known := acceptedSpaces[station.Fault(object.Kind)]; known {
			object.Object = f(space, object.Object)
		}
	case *station.Suppression:
		object.To = f.end(object.To)
	case *station.Override:
		*object = derive.RenameIn(*object, f.text)
	case *station.Note:
		*object = object.At(derive.RenameIn(object.Cell(), f.text))
	case *station.Review:
		if object.Table == "" {
			return false
		}
		*object = object.At(derive.RenameIn(object.Cell(), f.text))
	case *station.Remark:
		*object = object.At(derive.RenameIn(object.Cell(), f.text))
		if space, pinned := remarkSpaces[object.On]; pinned {
			object.Name = f(space, object.Name)
		}
	default:
		return false
	}
	return true
}

// forEachOf visits the objects of one type, wherever they stand in a part of a project, as copies that the part then owns.
func forEachOf[Object any](value reflect.Value, visit func(*Object)) {
	switch {
	case value.Type() == reflect.TypeFor[Object]():
		visit(value.Addr().Interface().(*Object))
	case value.Kind() == reflect.Slice && value.Type().Elem().Kind() == reflect.Struct:
		value.Set(reflect.AppendSlice(reflect.Zero(value.Type()), value))
		for i := range value.Len() {
			forEachOf(value.Index(i), visit)
		}
	case value.Kind() == reflect.Struct:
		for _, field := range station.Fields(value.Type()) {
			forEachOf(value.Field(field.Index), visit)
		}
	}
}
